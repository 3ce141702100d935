import { existsSync } from "node:fs";
import { join, sep } from "node:path";
import express, { Router } from "express";
import { assets } from "../common/assets";

/** GraphiQL, and the web app's static export. */
export function pageRoutes(): Router {
  const router = Router();
  router.get("/graphiql", (_, response) => response.sendFile("index.html", { root: assets.graphiql }));
  router.use("/graphiql", express.static(assets.graphiql));
  router.use((request, _, next) => {
    // The export has both `project.html` and a folder `project/` of data, which would otherwise win.
    const path = request.path.replace(/\/$/, "");
    if (/^(\/[\w-]+)+$/.test(path) && existsSync(join(assets.web, `${path}.html`))) request.url = `${path}.html`;
    next();
  });
  router.use(
    express.static(assets.web, {
      setHeaders: (response, file) => {
        const hashed = file.includes(`${sep}_next${sep}static${sep}`);
        response.setHeader("Cache-Control", hashed ? "public, max-age=31536000, immutable" : "no-cache");
      },
    }),
  );
  router.use((_, response) => {
    response.status(404);
    if (existsSync(join(assets.web, "404.html"))) response.sendFile("404.html", { root: assets.web });
    else response.type("text").send("The pages are not built. Run: npm run build\n");
  });
  return router;
}
