import type { JsonObject, StudyDocument } from "@meantime/model";
import type { MarkovChainResult } from "@meantime/solver";
import type { ReactNode } from "react";
import { type Entry, nameOf, toTyped, typedValue } from "../../../study";
import { formatNumber } from "../../../ui";
import { Canvas, type CanvasProps, Label } from "../../../ui/canvas";
import { entriesOf, isOn, objectsOf } from "../raw";
import { arrow, type Point, STATE } from "./geometry";

/** Beyond this a diagram says less than the table. */
export const MOST_DRAWN = 150;

export const stateKey = (id: string): string => `states/${id}`;
export const transitionKey = (index: number): string => `transitions/${index}`;
const partId = (key: string): string => `part-${encodeURIComponent(key)}`;

function rateText({ rate, times }: JsonObject, study: StudyDocument): string {
  const own = typedValue(study, rate) || "?";
  return times === undefined ? own : `${typedValue(study, times)} × ${own}`;
}

interface StateDiagramProps extends Omit<CanvasProps, "children" | "label" | "width" | "height"> {
  study: StudyDocument;
  chain: Entry;
  places: Map<string, Point>;
  result?: MarkovChainResult;
  selected?: string;
}

export function StateDiagram({ study, chain, places, result, selected, ...rest }: StateDiagramProps): ReactNode {
  const states = entriesOf(chain.states);
  const name = (id: string): string => nameOf(states.find((state) => state.id === id) ?? { id });
  const links = [
    ...objectsOf(chain.transitions).map((link, index) => ({
      link,
      key: transitionKey(index) as string | undefined,
      text: rateText(link, study),
    })),
    ...entriesOf(chain.phases).flatMap((phase) =>
      objectsOf(phase.moves).map((link) => ({
        link,
        key: undefined,
        text: link.probability === undefined ? "test" : `test × ${typedValue(study, link.probability)}`,
      })),
    ),
  ].map((one) => ({ ...one, from: toTyped(one.link.from), to: toTyped(one.link.to) }));
  const arrows = links.flatMap(({ from, to, key, text }, index) => {
    const start = places.get(from);
    const end = places.get(to);
    if (!start || !end || from === to) return [];
    const alike = links.slice(0, index).filter((other) => other.from === from && other.to === to).length;
    const between = [...places.values()].some(
      ([x, y]) => start[0] === end[0] && x === start[0] && (y - start[1]) * (y - end[1]) < 0,
    );
    const bend = (between ? 170 : links.some((other) => other.from === to && other.to === from) ? 30 : 0) + 40 * alike;
    return [{ ...arrow(start, end, bend), key, text, index, said: `From ${name(from)} to ${name(to)}: ${text}` }];
  });
  const extent = (axis: number, margin: number): number =>
    Math.max(0, ...[...places.values()].map((point) => point[axis])) + margin;
  const part = (key: string | undefined, said: string): object =>
    key !== undefined && rest.role
      ? { id: partId(key), "data-key": key, role: "option", "aria-label": said, "aria-selected": key === selected }
      : {};
  return (
    <Canvas
      label={`State diagram of ${nameOf(chain)}`}
      width={extent(0, STATE.width / 2 + 60)}
      height={extent(1, STATE.height)}
      aria-activedescendant={selected && partId(selected)}
      {...rest}
    >
      {arrows.map(({ line, head, key, index }) => {
        const colour = key !== undefined && key === selected ? "var(--accent)" : "var(--text-muted)";
        return (
          <g key={index} data-key={key}>
            <path d={line} fill="none" stroke="transparent" strokeWidth={12} data-screen-only />
            <path
              d={line}
              fill="none"
              stroke={colour}
              strokeWidth={colour === "var(--accent)" ? 2.5 : 1.2}
              strokeDasharray={key ? undefined : "5 4"}
            />
            <path d={head} fill={colour} />
          </g>
        );
      })}
      {arrows.map(({ middle: [x, y], key, text, said, index }) => (
        <g key={index} {...part(key, said)}>
          <Label
            x={x}
            y={y}
            room={150}
            fontSize={10}
            stroke="var(--bg-subtle)"
            strokeWidth={5}
            strokeLinejoin="round"
            paintOrder="stroke"
          >
            {text}
          </Label>
        </g>
      ))}
      {states.map((state) => {
        const [x, y] = places.get(state.id) ?? [0, 0];
        const tone =
          state.effect === "safe" ? "warning" : state.effect === "dangerous" || isOn(state.down) ? "danger" : undefined;
        const figures = result?.states.find(({ id }) => id === state.id);
        const figure = figures?.meanProbability ?? figures?.steadyProbability;
        const kind = toTyped(state.effect) || (isOn(state.down) ? "down" : state.initial ? "start" : "");
        const note = [kind, figure == null ? "" : formatNumber(figure, 3)].filter(Boolean).join(" · ");
        return (
          <g
            key={state.id}
            transform={`translate(${x} ${y})`}
            {...part(stateKey(state.id), `${nameOf(state)}, ${note}`)}
          >
            <title>{nameOf(state)}</title>
            {selected === stateKey(state.id) && (
              <rect
                data-screen-only
                x={-STATE.width / 2 - 4}
                y={-STATE.height / 2 - 4}
                width={STATE.width + 8}
                height={STATE.height + 8}
                rx={20}
                fill="none"
                stroke="var(--accent)"
                strokeWidth={2}
              />
            )}
            <rect
              x={-STATE.width / 2}
              y={-STATE.height / 2}
              {...STATE}
              rx={16}
              fill={tone ? `var(--${tone}-bg)` : "var(--bg)"}
              stroke={tone ? `var(--${tone})` : "var(--text-muted)"}
              strokeWidth={isOn(state.down) ? 2.2 : 1.2}
            />
            <Label x={0} y={note ? -7 : 0} room={STATE.width - 8} lines={2} fontWeight={600}>
              {nameOf(state)}
            </Label>
            <Label x={0} y={16} fontSize={10} fill="var(--text-muted)">
              {note}
            </Label>
          </g>
        );
      })}
    </Canvas>
  );
}
