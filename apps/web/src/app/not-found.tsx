"use client";

import type { ReactNode } from "react";
import { NotFound } from "../shell";

export default function Missing(): ReactNode {
  return (
    <main>
      <NotFound what="page" />
    </main>
  );
}
