// In place of `**`, `Math.exp` and the like, whose last digit differs between engines. The model needs them too.
export { cos, exp, expm1, hypot, log, log1p, log2, log10, pow, sin, square, tanh } from "@meantime/model";
