import { builder } from "./graphql/builder";
import "./modules";

export const schema = builder.toSchema();
