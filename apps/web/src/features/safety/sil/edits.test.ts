import { getAt } from "@meantime/model";
import { solveSync } from "@meantime/solver";
import { expect, test } from "vitest";
import { dataSheetsIn, sheetFrom, sheetOf, withOwnRates, withSheet } from "./data-sheets";
import { withElement, withLikeChannels, without, withUnlikeChannels } from "./layout";

const VALVES = "/model/safetyFunctions/f/subsystems/valves";
const valves = {
  id: "valves",
  voting: "1oo2",
  tag: "XV-1",
  type: "A",
  systematicCapability: 3,
  source: "Safety manual",
  rates: { dangerousUndetected: "900 FIT", safeUndetected: "300 FIT" },
  beta: 0.1,
  repairTime: 8,
  proofTestInterval: "1 y",
};
const study = { format: 1, model: { safetyFunctions: [{ id: "f", subsystems: [valves] }] } };
const figures = (document) => {
  const [{ pfdExact, sil }] = solveSync(document).options[0].safetyFunctions;
  return [Number(pfdExact.toPrecision(10)), sil];
};

test("reshaping a subsystem keeps its figures until a device changes", () => {
  const { study: longer, path } = withElement(study, VALVES, "Solenoid");
  const unlike = withUnlikeChannels(without(longer, path), VALVES);
  expect(getAt(unlike, `${VALVES}/channels/channel-2/elements/valves/tag`)).toBe("XV-1 B");
  expect([unlike, withLikeChannels(unlike, VALVES)].map(figures)).toEqual([figures(study), figures(study)]);
});

test("a data sheet carries a device to another project, whose parameters of the same ids are left alone", () => {
  const kept = withSheet(study, VALVES, sheetFrom(study, VALVES, "Ball valve"));
  const [sheet] = dataSheetsIn(kept.parameters);
  expect(kept.parameters.map(({ source }) => source)).toEqual(Array(3).fill("Safety manual"));

  const { rates: _, type: __, systematicCapability: ___, ...bare } = valves;
  const parameters = [{ id: kept.parameters[0].id, value: 7 }];
  const other = withSheet(
    { format: 1, parameters, model: { safetyFunctions: [{ id: "f", subsystems: [bare] }] } },
    VALVES,
    sheet,
  );
  expect([figures(other), other.parameters[0], sheetOf(other, VALVES).name]).toEqual([
    figures(study),
    parameters[0],
    "Ball valve",
  ]);
  expect(getAt(withOwnRates(other, VALVES), VALVES)).toEqual(valves);
});
