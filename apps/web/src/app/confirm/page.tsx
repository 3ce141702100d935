"use client";

export { ConfirmPage as default } from "../../features/accounts/confirm-page";
