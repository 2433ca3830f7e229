import { range } from "d3-array";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { IconButton } from "../controls/index.ts";

const ROWS_PER_PAGE = 8;

/** The rows of a long list to show now, and the control that turns its pages. It turns to the row `shown`. */
export function usePages(count: number, noun: string, shown?: number): { rows: number[]; pager: ReactNode } {
  const [wantedPage, setPage] = useState(0);
  useEffect(() => {
    if (shown !== undefined) setPage(Math.floor(shown / ROWS_PER_PAGE));
  }, [shown]);
  const pages = Math.max(1, Math.ceil(count / ROWS_PER_PAGE));
  const page = Math.min(wantedPage, pages - 1);
  const first = page * ROWS_PER_PAGE;
  const rows = range(first, Math.min(count, first + ROWS_PER_PAGE));
  const pager = pages > 1 && (
    <div className="vertex-pages help">
      <IconButton icon={ChevronLeft} label={`Earlier ${noun}`} onClick={() => setPage((page + pages - 1) % pages)} />
      {first + 1} to {first + rows.length} of {count}
      <IconButton icon={ChevronRight} label={`Later ${noun}`} onClick={() => setPage((page + 1) % pages)} />
    </div>
  );
  return { rows, pager };
}
