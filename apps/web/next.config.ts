import type { NextConfig } from "next";

const config: NextConfig = {
  output: "export",
  transpilePackages: ["@meantime/model", "@meantime/solver", "@meantime/formats"],
  // `npm run typecheck` does this, and a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  devIndicators: false,
  // Otherwise `next dev` writes files of its own into the checkout.
  agentRules: false,
  experimental: { agentUpgrade: false },
};

export default config;
