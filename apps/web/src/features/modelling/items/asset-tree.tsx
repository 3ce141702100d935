// biome-ignore-all lint/a11y/useFocusableInteractive: the tree holds the focus, and names its active row
// biome-ignore-all lint/a11y/useKeyWithClickEvents: the tree handles the keys for its rows
import { isWithin, parsePath } from "@meantime/model";
import { useVirtualizer } from "@tanstack/react-virtual";
import { ChevronDown, ChevronRight, CircleAlert } from "lucide-react";
import { type DragEvent, type KeyboardEvent, type ReactNode, useEffect, useId, useMemo, useRef, useState } from "react";
import { nameOf, toTyped, useStudy } from "../../../study";
import { type Hierarchy, ITEMS, itemPath } from "./hierarchy";
import styles from "./items.module.css";

interface AssetTreeProps {
  hierarchy: Hierarchy;
  search: string;
  selected?: string;
  onSelect(id: string): void;
}

const ROW_HEIGHT = 30;

/** The asset hierarchy. Dropping one item on another makes it a part of that one. */
export function AssetTree({ hierarchy, search, selected, onSelect }: AssetTreeProps): ReactNode {
  const { mistakes, set, readOnly } = useStudy();
  const activeId = useId();
  const element = useRef<HTMLDivElement>(null);
  const [folded, setFolded] = useState<ReadonlySet<string>>(new Set());
  const [drag, setDrag] = useState<{ id: string; over?: string }>();
  const rows = useMemo(() => {
    const around = selected === undefined ? [] : hierarchy.lineage(selected).slice(1);
    return hierarchy.rows(new Set([...folded].filter((id) => !around.includes(id))), search);
  }, [hierarchy, folded, search, selected]);
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => element.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
    useFlushSync: false,
  });
  const index = rows.findIndex(({ item }) => item.id === selected);
  const faulty = new Set(
    mistakes
      .filter(({ path }) => isWithin(path, ITEMS))
      .flatMap(({ path }) => hierarchy.lineage(parsePath(path)[2] ?? "")),
  );
  useEffect(() => {
    if (index >= 0) virtual.scrollToIndex(index);
  }, [index, virtual]);

  const isOpen = (position: number): boolean => (rows[position + 1]?.depth ?? 0) > rows[position].depth;
  const fold = (id: string, shut: boolean): void =>
    setFolded(new Set(shut ? [...folded, id] : [...folded].filter((other) => other !== id)));
  const press = (event: KeyboardEvent): void => {
    const row = rows[index];
    const next = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: rows.length - 1 }[event.key];
    if (next !== undefined) onSelect((rows[next] ?? row ?? rows[0]).item.id);
    else if (row && event.key === "ArrowRight") fold(row.item.id, false);
    else if (row && event.key === "ArrowLeft" && isOpen(index)) fold(row.item.id, true);
    else if (row && event.key === "ArrowLeft") onSelect(hierarchy.parentOf(row.item.id) ?? row.item.id);
    else return;
    event.preventDefault();
  };
  const dragOver = (event: DragEvent, id: string): void => {
    if (!drag || hierarchy.lineage(id).includes(drag.id)) return;
    event.preventDefault();
    if (event.type === "drop") set(`${itemPath(drag.id)}/parent`, id);
    else if (drag.over !== id) setDrag({ ...drag, over: id });
  };
  if (rows.length === 0) return <p className="muted">No item matches.</p>;
  const drawn = virtual.getVirtualItems().map((row) => row.index);
  const nested = rows.some(({ hasChildren }) => hasChildren);
  return (
    <div
      ref={element}
      className={styles.tree}
      role="tree"
      tabIndex={0}
      aria-label="Asset tree"
      aria-activedescendant={drawn.includes(index) ? activeId : undefined}
      onKeyDown={press}
    >
      <div style={{ height: rows.length * ROW_HEIGHT }}>
        {drawn.map((position) => {
          const { item, depth, hasChildren } = rows[position];
          const { id } = item;
          const Twisty = isOpen(position) ? ChevronDown : ChevronRight;
          return (
            <div
              key={id}
              id={id === selected ? activeId : undefined}
              className={`pick ${styles.row}`}
              style={{
                transform: `translateY(${position * ROW_HEIGHT}px)`,
                paddingLeft: nested ? Math.min(depth, 8) * 14 : 8,
              }}
              role="treeitem"
              aria-level={depth + 1}
              aria-selected={id === selected}
              aria-expanded={hasChildren ? isOpen(position) : undefined}
              data-target={drag?.over === id || undefined}
              draggable={!readOnly}
              onDragStart={() => setDrag({ id })}
              onDragEnd={() => setDrag(undefined)}
              onDragOver={(event) => dragOver(event, id)}
              onDrop={(event) => dragOver(event, id)}
              onClick={() => onSelect(id)}
            >
              {nested && (
                <span className={styles.twisty} aria-hidden onClick={() => hasChildren && fold(id, isOpen(position))}>
                  {hasChildren && <Twisty />}
                </span>
              )}
              <span className="truncate grow">{nameOf(item)}</span>
              {item.quantity != null && item.quantity !== 1 && (
                <span className="muted small">× {toTyped(item.quantity)}</span>
              )}
              {faulty.has(id) && <CircleAlert color="var(--danger)" aria-label="Has a mistake" />}
            </div>
          );
        })}
      </div>
    </div>
  );
}
