// The parts of a result that the page reads, for tsc. docs/results.md describes them.

interface Place {
  line: number;
  column: number;
  end_line: number;
  end_column: number;
  file?: string;
  excerpt?: string;
  excerpt_column?: number;
  use?: Place;
  kind?: string;
  text?: string;
  message?: string;
  reason?: string;
}

interface Step extends Place {
  depth?: number;
  changes?: { block: number; name: string; value: string }[];
}

interface Check extends Place {
  verdict: string;
  message: string;
  certified?: boolean;
  unreachable?: boolean;
  witness?: object;
  story?: Step[];
}

interface Result {
  file: string;
  verdict: string;
  language?: string;
  reason?: string;
  seconds?: number;
  unrolled?: number;
  checks?: Check[];
  invariants?: Place[];
  contracts?: Place[];
  warnings?: Place[];
  diagnostics?: Place[];
  assumptions?: string[];
  sources?: { path: string; sha256: string; text?: string; within?: string; data?: boolean }[];
  certificate?: { path: string; checked: boolean; reason?: string };
}

// What html.c puts into the page. `texts` holds the sources by their hashes.
interface PageData {
  version: string;
  results: Result[];
  gaps?: string[];
  texts: Record<string, string>;
}
