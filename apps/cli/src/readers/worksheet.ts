import type { StudyReader } from "./reader";

export const worksheetReaders: StudyReader[] = [];
