import ipaddr from "ipaddr.js";
import { OperatorError } from "../../common/settings";

type Network = ReturnType<typeof ipaddr.parseCIDR>;

export const ALLOWED_NETWORKS = "MEANTIME_ALLOWED_NETWORKS";
const GLOBAL_IPV6 = ipaddr.parseCIDR("2000::/3");

/** Addresses and CIDR ranges, separated by commas. */
export function readNetworks(list = ""): Network[] {
  return list
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((entry) => {
      const range = entry.includes("/") ? entry : `${entry}/${entry.includes(":") ? 128 : 32}`;
      if (!ipaddr.IPv4.isValidCIDRFourPartDecimal(range) && !ipaddr.IPv6.isValidCIDR(range))
        throw new OperatorError(
          `${ALLOWED_NETWORKS} must list addresses or ranges such as 10.20.0.0/16, and "${entry}" is neither.`,
        );
      return ipaddr.parseCIDR(range);
    });
}

/** "allowed" by the operator, "public", or "private": anything that is not plainly on the internet. */
export function classifyAddress(text: string, allowed: Network[]): "allowed" | "public" | "private" {
  if (!ipaddr.isValid(text)) return "private";
  const address = ipaddr.process(text);
  if (allowed.some((network) => network[0].kind() === address.kind() && address.match(network))) return "allowed";
  return address.range() === "unicast" && (address.kind() === "ipv4" || address.match(GLOBAL_IPV6))
    ? "public"
    : "private";
}

/** Why no request may go to an address, if none may. */
export function objectionTo(address: string, protocol: string, allowed: Network[]): string | undefined {
  const kind = classifyAddress(address, allowed);
  if (kind === "private") return `The address is private. The server's operator can allow it in ${ALLOWED_NETWORKS}.`;
  return kind === "public" && protocol !== "https:" ? "A public address needs https." : undefined;
}
