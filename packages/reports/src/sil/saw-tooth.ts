import { HOURS } from "@meantime/model";
import { formatNumber, pfdCurve, type SafetyFunctionResult, silLimit } from "@meantime/solver";
import { INK, MUTED, type Report, RULE } from "../pdf/writer";

const HEIGHT = 130;

/** The saw-tooth over the SIL bands, on a logarithmic scale, with its average as a dashed line. */
export function sawTooth(report: Report, whole: SafetyFunctionResult): void {
  const { pdf, left, width } = report;
  const key = whole.demand === "low" ? "pfd" : "pfh";
  const curve = pfdCurve(whole.subsystems.map(({ design }) => design));
  const peak = Math.max(whole[key], ...curve.map((point) => point[key]));
  if (peak === 0) return;
  const highest = Math.floor(Math.log10(peak)) + 1;
  const lowest = Math.floor(Math.log10(whole[key] || peak)) - 1;
  report.makeRoom(HEIGHT + 55);
  report.paragraph(`${key === "pfd" ? "PFD(t)" : "Failure frequency (/h)"}, exact; the dashed line is the average`, {
    size: 9,
    bold: true,
  });
  const top = pdf.y + 4;
  const start = left + 38;
  const end = left + width - 36;
  const years = curve[curve.length - 1].time / HOURS.year;
  const x = (time: number): number => start + ((end - start) * time) / HOURS.year / years;
  const y = (value: number): number =>
    top + (HEIGHT * (highest - Math.max(lowest, Math.log10(value)))) / (highest - lowest);
  const label = (text: string, at: number, height: number, align: "left" | "center" | "right"): void => {
    report.style(8, { colour: MUTED }).text(text, at, height - 4.5, { width: 44, align, lineBreak: false });
  };
  for (let decade = lowest; decade <= highest; decade++) {
    const level = y(10 ** decade);
    const sil = [1, 2, 3, 4].find((band) => silLimit(band, whole.demand) === Number(`1e${decade}`));
    if (sil && decade > lowest) {
      const depth = (sil === 4 ? top + HEIGHT : y(10 ** (decade - 1))) - level;
      pdf.rect(start, level, end - start, depth).fill(sil % 2 ? "#f6f8fa" : "#e9eef5");
      label(`SIL ${sil}`, end + 5, level + depth / 2, "left");
    }
    pdf.moveTo(start, level).lineTo(end, level).lineWidth(0.5).stroke(RULE);
    label(`1e${decade}`, start - 49, level, "right");
  }
  const tick = [1, 2, 5]
    .map((digit) => digit * 10 ** Math.floor(Math.log10(years / 3)))
    .find((step) => years / step <= 7);
  for (let at = 0; at <= years * 1.001; at += tick ?? years)
    label(`${formatNumber(at, 3)} y`, x(at * HOURS.year) - 22, top + HEIGHT + 10, "center");
  for (const [step, point] of curve.entries()) pdf[step === 0 ? "moveTo" : "lineTo"](x(point.time), y(point[key]));
  pdf.lineWidth(1.1).stroke("#0072b2");
  pdf
    .save()
    .dash(4, { space: 3 })
    .moveTo(start, y(whole[key]))
    .lineTo(end, y(whole[key]))
    .lineWidth(0.8)
    .stroke(INK)
    .restore();
  pdf.y = top + HEIGHT + 26;
}
