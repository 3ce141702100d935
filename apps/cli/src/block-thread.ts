import { helpWithBlocks } from "./block-threads";

helpWithBlocks();
