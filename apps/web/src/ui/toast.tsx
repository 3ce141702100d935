import { type ReactNode, useEffect, useState } from "react";

let show: ((text: string) => void) | undefined;
let count = 0;

/** Confirms something briefly. An error belongs beside its cause, not here. */
export function toast(text: string): void {
  show?.(text);
}

export function Toasts(): ReactNode {
  const [toasts, setToasts] = useState<{ id: number; text: string }[]>([]);
  useEffect(() => {
    show = (text) => {
      const id = count++;
      setToasts((shown) => [...shown.slice(-2), { id, text }]);
      setTimeout(() => setToasts((shown) => shown.filter((other) => other.id !== id)), 5000);
    };
  }, []);
  return (
    <div className="toasts" role="status">
      {toasts.map(({ id, text }) => (
        <div key={id} className="toast">
          {text}
        </div>
      ))}
    </div>
  );
}
