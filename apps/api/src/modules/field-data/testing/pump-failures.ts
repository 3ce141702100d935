/** When ten pumps fail between two dates, with lives spread evenly over a Weibull of shape 2 and three hours' repair. */
export function pumpFailures(from: string, until: string, scaleHours: number) {
  return Array.from({ length: 10 }, (_, pump) => pump).flatMap((pump) => {
    const times: { asset: string; at: number }[] = [];
    for (let at = Date.parse(from), k = 97 * pump + 1; ; k++) {
      at += Math.ceil(scaleHours * Math.sqrt(-Math.log((k * 0.6180339887) % 1)) + 3) * 3_600_000;
      if (at > Date.parse(until)) return times;
      times.push({ asset: `P${pump}`, at });
    }
  });
}
