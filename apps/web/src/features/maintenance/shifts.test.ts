import { expect, it } from "vitest";
import { fromRota, toRota } from "./shifts";

it("writes weekdays and a night that runs into Monday as a weekly cycle, and reads them back", () => {
  const rota = [
    { name: "Days", days: [0, 4], from: 7.5 * 60, to: 16 * 60 },
    { name: "Night", days: [6], from: 22 * 60, to: 6 * 60 + 10 },
  ];
  const { shifts, shiftCycle } = fromRota(rota);
  expect(shifts.map(({ start, duration }) => `${start} for ${duration}`)).toEqual([
    "7.5 h for 8.5 h",
    "103.5 h for 8.5 h",
    "166 h for 490 min",
  ]);
  expect(toRota(shifts, shiftCycle)).toEqual(rota);
});

it("keeps the daily cycle where every day is alike", () => {
  const shifts = [{ id: "days", name: "Days", start: "8 h", duration: "8 h" }];
  expect(fromRota(toRota(shifts, undefined))).toEqual({ shifts, shiftCycle: undefined });
});

it("leaves alone what a rota cannot say", () => {
  expect(toRota([{ id: "hitch", start: 0, duration: "2 wk" }], "4 wk")).toBeUndefined();
  expect(toRota([{ id: "day", start: "$opens", duration: 8 }], undefined)).toBeUndefined();
});
