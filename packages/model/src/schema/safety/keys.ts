export const itemSafetyKeys = {};
export const modeSafetyKeys = {};
export const safetyKeys = {};
