import { optional, text } from "../../spec/spec";

export { modeSafetyKeys } from "./mode";

export const itemSafetyKeys = {
  function: optional("What the item is for.", text()),
};

export const safetyKeys = {};
