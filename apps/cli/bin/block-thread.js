require("./load-solve.js")("solve").helpWithBlocks();
