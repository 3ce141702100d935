"use client";

export { InvitationPage as default } from "../../features/teams/members/invitation-page";
