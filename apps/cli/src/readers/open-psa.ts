import type { StudyReader } from "./reader";

export const openPsaReaders: StudyReader[] = [];
