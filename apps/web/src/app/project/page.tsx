"use client";

import type { ReactNode } from "react";
import { ProjectPage } from "../../project/project-page";
import { SignedIn } from "../../shell";

export default function Project(): ReactNode {
  return (
    <SignedIn>
      <ProjectPage />
    </SignedIn>
  );
}
