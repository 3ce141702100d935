export const treeKeys = {};
