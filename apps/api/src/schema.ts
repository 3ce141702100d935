import { builder } from "./graphql/builder";
import "./subjects";

export const schema = builder.toSchema();
