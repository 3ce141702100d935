import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Link } from "./link";

export interface ButtonLook {
  variant?: "primary" | "danger" | "ghost";
  small?: boolean;
  icon?: LucideIcon;
}

interface ButtonProps extends ButtonLook, ComponentProps<"button"> {
  busy?: boolean;
}

export function Button({
  variant,
  small,
  icon: Icon,
  busy,
  disabled,
  className,
  children,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      className={`button ${className ?? ""}`}
      data-variant={variant}
      data-small={small || undefined}
      disabled={disabled || busy}
      {...rest}
    >
      {busy ? <LoaderCircle className="spin" aria-hidden /> : Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { label: string; icon: LucideIcon }): ReactNode {
  return <Button variant="ghost" aria-label={label} title={label} data-icon {...rest} />;
}

export function LinkButton({
  variant,
  small,
  icon: Icon,
  children,
  ...rest
}: ButtonLook & ComponentProps<typeof Link>): ReactNode {
  return (
    <Link className="button" data-variant={variant} data-small={small || undefined} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </Link>
  );
}
