"use client";

export { ResetPage as default } from "../../features/teams/members/reset-page";
