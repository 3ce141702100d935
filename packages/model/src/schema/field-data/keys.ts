import {
  choice,
  count,
  flag,
  labelled,
  object,
  optional,
  preset,
  type Resolved,
  required,
  text,
} from "../../spec/spec";

export const itemAssetKeys = {
  externalId: optional("The asset that this item stands for, by its id in the asset register.", text()),
  assetClass: optional("The class of assets whose work orders tell how this item fails.", text()),
  recordedAs: optional("The component or failure mode under which those work orders record this item.", text()),
};

const fit = object({
  of: required("What was fitted: lives or repair times.", choice(["life", "repair"])),
  file: optional("The table of lives that was used, in place of work orders.", text()),
  assetClass: optional("The class of assets whose work orders were used. Without one, all were.", text()),
  asset: optional("The one asset whose work orders were used.", text()),
  mode: optional("The component or failure mode. Without one, every failure counted.", text()),
  from: optional("When the records that were used begin.", text()),
  until: optional("When they end. Later records are checked against the fit.", text()),
  preventiveRenews: preset("Whether routine preventive work was taken to renew the asset.", flag(), false),
  repairRenewsAll: preset("Whether the repair of one mode was taken to renew the others too.", flag(), false),
  failures: required("The failures, or repairs, behind the fit.", count()),
  suspensions: preset("The lives that ended without a failure.", count(), 0),
});

export const parameterEvidenceKeys = {
  fit: labelled("fitted to", optional("The field data from which the value was estimated.", fit)),
};

export type FitProvenance = Resolved<typeof fit>;
