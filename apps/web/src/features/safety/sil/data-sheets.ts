// A data sheet is a kind of device, kept as parameters so that options, history and the library all work on it.
import {
  DATA_SHEET_FIGURES,
  DATA_SHEET_NAMES,
  getAt,
  isObject,
  type JsonObject,
  type StudyDocument,
  setAt,
} from "@meantime/model";
import { type Entry, entriesAt, newId, put, toTyped } from "../../../study/entries";
import { within } from "./layout";

type Figure = (typeof DATA_SHEET_FIGURES)[number];

export interface DataSheet {
  name: string;
  type?: string;
  figures: { figure: Figure; parameter: Entry }[];
}

export const isRate = (figure: Figure): boolean => DATA_SHEET_FIGURES.indexOf(figure) < 4;

/** Where a device has this figure. */
export const figurePath = (device: string, figure: Figure): string =>
  isRate(figure) ? within(device, "rates", figure) : within(device, figure);

export function dataSheetsIn(parameters: Entry[]): DataSheet[] {
  const sheets = new Map<string, DataSheet>();
  for (const parameter of parameters) {
    const { dataSheet } = parameter;
    const figure = isObject(dataSheet) && DATA_SHEET_FIGURES.find((one) => one === dataSheet.figure);
    if (!isObject(dataSheet) || !figure) continue;
    const name = toTyped(dataSheet.name);
    const sheet = sheets.get(name) ?? { name, figures: [] };
    sheet.type ??= toTyped(dataSheet.type) || undefined;
    sheet.figures.push({ figure, parameter });
    sheets.set(name, sheet);
  }
  return [...sheets.values()];
}

/** The sheet whose every rate this device takes. */
export function sheetOf(document: StudyDocument, device: string): DataSheet | undefined {
  return dataSheetsIn(entriesAt(document, "/parameters")).find(({ figures }) => {
    const rates = figures.filter(({ figure }) => isRate(figure));
    return (
      rates.length > 0 &&
      rates.every((one) => getAt(document, figurePath(device, one.figure)) === `$${one.parameter.id}`)
    );
  });
}

/** Puts a sheet's values in place of its parameters, so that the device no longer follows it. */
export function withOwnRates(document: StudyDocument, device: string): StudyDocument {
  const sheet = sheetOf(document, device);
  let study = put(document, within(device, "item"), undefined);
  if (getAt(study, within(device, "rates")) === undefined) study = setAt(study, within(device, "rates"), {});
  for (const { figure, parameter } of sheet?.figures ?? [])
    study = put(study, figurePath(device, figure), parameter.value);
  return put(
    study,
    within(device, "source"),
    sheet?.figures[0].parameter.source ?? getAt(study, within(device, "source")),
  );
}

/** Takes out what gave the device its figures. What it inherits stays. */
export function withoutFigures(document: StudyDocument, device: string): StudyDocument {
  const fromSheet = sheetOf(document, device)?.figures.map(({ figure }) => figure) ?? [];
  const keys = [
    "item",
    "rates",
    "source",
    ...(fromSheet.length > 0 ? ["type"] : []),
    ...fromSheet.filter((one) => !isRate(one)),
  ];
  return keys.reduce((study, key) => put(study, within(device, key), undefined), document);
}

/** Makes the device follow a sheet. One from the library is copied in first, under ids that are free here. */
export function withSheet(document: StudyDocument, device: string, sheet: DataSheet): StudyDocument {
  let study = setAt(withoutFigures(document, device), within(device, "rates"), {});
  const known = dataSheetsIn(entriesAt(study, "/parameters")).find(({ name }) => name === sheet.name);
  for (const { figure, parameter } of (known ?? sheet).figures) {
    const taken = entriesAt(study, "/parameters").map(({ id }) => id);
    const id = known || !taken.includes(parameter.id) ? parameter.id : newId(parameter.id, taken);
    if (!known) study = setAt(study, within("/parameters", id), { ...parameter, id });
    study = setAt(study, figurePath(device, figure), `$${id}`);
  }
  return put(study, within(device, "type"), (known ?? sheet).type);
}

/** A sheet of what has been typed into this device. */
export function sheetFrom(document: StudyDocument, device: string, name: string): DataSheet {
  const type = toTyped(getAt(document, within(device, "type"))) || undefined;
  const source = getAt(document, within(device, "source"));
  const figures = DATA_SHEET_FIGURES.flatMap((figure) => {
    const value = getAt(document, figurePath(device, figure));
    if (value === undefined) return [];
    const dataSheet: JsonObject = { name, figure, ...(type && { type }) };
    const id = `${newId(name, [])}-${newId(DATA_SHEET_NAMES[figure], [])}`;
    const parameter = {
      id,
      name: `${name}: ${DATA_SHEET_NAMES[figure].toLowerCase()}`,
      value,
      ...(source && { source }),
      dataSheet,
    };
    return [{ figure, parameter }];
  });
  return { name, type, figures };
}
