export const itemAssetKeys = {};
export const parameterEvidenceKeys = {};
