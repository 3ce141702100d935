export { Canvas, type CanvasProps } from "./canvas";
export { followDrag, keyAt, type Pointer, pointerIn } from "./drag";
export { Label } from "./label";
export type { Box } from "./use-viewport";
