// The equations of Annex B and of the spurious trip rate, with a subsystem's numbers put in.
import { binomial } from "../../../math/binomial";
import { annexB, hiddenTime } from "../annex-b";
import { dangerousWhileDetected, layoutOf } from "../design";
import type { SubsystemDesign } from "../result";
import { spuriousTrips } from "../spurious-trips";
import { type Equation, symbolsOf, writer } from "./writer";

export function annexWorking(design: SubsystemDesign): Record<"pfd" | "pfh", Equation[]> {
  const write = writer({ ...symbolsOf(design), λDD: dangerousWhileDetected(design, design) });
  const alarmed = design.onDetection === "alarm";
  const { pfd, pfh, downTimes, undetected, independent, orders } = annexB(design);
  const missed = design.overhaulInterval === null ? "" : " + (1 − {PTC}) × {T2}";
  const tested = design.partialTestInterval ? "{PSC} × {Tp} + ({PTC} − {PSC}) × {T1}" : "{PTC} × {T1}";
  const wait = missed || design.partialTestInterval ? `(${tested}${missed})` : "{T1}";
  const waits = downTimes.map((_, n) =>
    write(`w${n + 2}`, `${wait} / ${n + 2} + {MRT}`, hiddenTime(design, n + 2), "h"),
  );
  if (downTimes.length === 1) {
    const times = orders > 1 ? `${orders} × ` : "";
    return {
      pfd: [...waits, write("PFDavg", `${times}({λDU} × {w2} + {λDD} × {MTTR})`, pfd)],
      pfh: [write("PFH", `${times}${alarmed ? "({λDU} + {λDD})" : "{λDU}"}`, pfh, "/h")],
    };
  }
  const rates = [
    write("λU", "(1 − {β}) × {λDU}", undetected, "/h"),
    write("λI", "{λU} + (1 − {βD}) × {λDD}", independent, "/h"),
  ];
  const common = "{β} × {λDU} × {w2} + {βD} × {λDD} × {MTTR}";
  if (design.switchover !== null) {
    const down = write(
      "tCE′",
      "({λDU} × {w2} + ({λDD} + {λSD}) × {MTTR}) / ({λDU} + {λDD} + {λSD})",
      downTimes[0],
      "h",
    );
    const both = "2 × {λU} × ({λI} + {λSD}) × {tCE′}";
    return {
      pfd: [
        ...rates,
        ...waits,
        down,
        write("PFDavg", `${both} × {w3} + 2 × (1 − {K}) × {λDD} × {tCE′} + ${common}`, pfd),
      ],
      pfh: [...rates, waits[0], down, write("PFH", `${both} + 2 × (1 − {K}) × {λDD} + {β} × {λDU}`, pfh, "/h")],
    };
  }
  const names = downTimes.map((_, n) => ["tCE", "tGE"][n] ?? `tG${n}E`);
  const downs = names.map((name, n) =>
    write(name, `({λDU} × {w${n + 2}} + {λDD} × {MTTR}) / ({λDU} + {λDD})`, downTimes[n], "h"),
  );
  const product = (count: number): string =>
    [count > 1 ? `({λI})^${count}` : "{λI}", ...names.slice(0, count).map((name) => `{${name}}`)].join(" × ");
  return {
    pfd: [...rates, ...waits, ...downs, write("PFDavg", `${orders} × ${product(names.length)} + ${common}`, pfd)],
    pfh: [
      ...rates,
      ...waits.slice(0, -1),
      ...downs.slice(0, -1),
      write(
        "PFH",
        `${orders} × {${alarmed ? "λI" : "λU"}} × ${product(names.length - 1)} + {β} × {λDU}${alarmed ? " + {βD} × {λDD}" : ""}`,
        pfh,
        "/h",
      ),
    ],
  };
}

export function spuriousWorking(design: SubsystemDesign): Equation[] {
  const write = writer(symbolsOf(design));
  const { rate, independent, common, waiting } = spuriousTrips(design);
  const { channels, need } = design;
  const layout = layoutOf(design);
  const detected = design.onDetection === "trip" ? "({λSD} + {λDD})" : "{λSD}";
  if (layout.length > 1 || layout[0].some((element) => element.need > 1))
    return [
      write(
        "STR",
        "the rate at which {M} of {N} channels vote to trip, each by its elements, plus the common cause",
        rate,
        "/h",
      ),
    ];
  if (channels === 1 && common === 0) return [write("STR", `{λSU} + ${detected}`, rate, "/h")];
  if (design.switchover !== null) {
    return [
      write("λd", "(1 − {βD}) × ({λSD} + {λDD})", independent, "/h"),
      write("λC", "{β} × {λSU} + {βD} × ({λSD} + {λDD})", common, "/h"),
      write("STR", "2 × (1 − {β}) × {λSU} + 2 × ({λd})^2 × {MTTR} + {λC}", rate, "/h"),
    ];
  }
  const rates = [
    write("λS", `(1 − {β}) × {λSU} + (1 − {βD}) × ${detected}`, independent, "/h"),
    write("λC", `{β} × {λSU} + {βD} × ${detected}`, common, "/h"),
  ];
  if (need === 1) return [...rates, write("STR", "{N} × {λS} + {λC}", rate, "/h")];
  const voting = `mean over t from 0 to {T1} of ((1 − {β}) × {λSU} × (t + {MRT}) + (1 − {βD}) × ${detected} × {MTTR})^${need - 1}`;
  return [
    ...rates,
    write("P", voting, waiting),
    write("STR", `${need * binomial(channels, need)} × {λS} × {P} + {λC}`, rate, "/h"),
  ];
}
