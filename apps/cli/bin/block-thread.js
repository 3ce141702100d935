require("./load-solve.js")().helpWithBlocks();
