import "@fontsource-variable/inter";
import "../ui/styles/tokens.css";
import "../ui/styles/base.css";
import "../ui/styles/controls.css";
import "../ui/styles/surfaces.css";
import "../shell/frame.css";
import type { ReactNode } from "react";
import { Providers } from "./providers";

// Before the first paint, so that a chosen theme does not flash.
const RESTORE_THEME =
  "try{var t=JSON.parse(localStorage['meantime:theme']);document.documentElement.dataset.theme=t}catch{}";

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en" suppressHydrationWarning>
      <head>
        <title>Meantime</title>
        <script>{RESTORE_THEME}</script>
      </head>
      <body>
        <noscript>Meantime needs JavaScript.</noscript>
        <Providers>{children}</Providers>
      </body>
    </html>
  );
}
