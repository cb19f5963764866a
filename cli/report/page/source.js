// A file's sources, with what is known of each line beneath it.

const LONGEST_SUBJECT = 32;

/** @typedef {{ text: string, code: HTMLElement, row: HTMLElement, notes: HTMLElement }} Line */

class SourceView {
  /**
   * @param {Result} result
   * @param {PageData["texts"]} texts
   * @param {Note[]} notes
   * @param {Place[]} places These may lend their excerpts if a text is missing.
   */
  constructor(result, texts, notes, places) {
    this.result = result;
    /** @type {Map<string, Line>} */
    this.lines = new Map(); // By "LINE PATH".
    /** @type {Line | undefined} */
    this.current = undefined;
    const readable = listOf(result.sources).filter((source) => !source.data);
    const sources = new Map(readable.map((source) => [source.path, source]));
    const paths = new Set([result.file, ...sources.keys(), ...places.map((p) => this.pathOf(p))]);
    const listings = [...paths].map((path) => {
      const text = sources.get(path)?.text ?? texts[sources.get(path)?.sha256 ?? ""];
      const own = places.filter((place) => this.pathOf(place) === path);
      return [
        paths.size > 1 && element("h2", {}, path),
        typeof text === "string" ? this.wholeText(path, text, own) : this.excerpts(path, own),
      ];
    });
    this.node = div("source card pane", listings);
    for (const note of notes) this.annotate(note);
  }

  /** @param {Place} place */
  pathOf(place) {
    return place.file ?? this.result.file;
  }

  /** @param {Place} place */
  lineAt(place) {
    return this.lines.get(`${place.line} ${this.pathOf(place)}`);
  }

  /** @param {string} path @param {number} number @param {string} text */
  addLine(path, number, text) {
    const code = element("code", {}, text);
    const row = div("line", span("number", number), code);
    const notes = div("notes");
    const indent = text.slice(0, text.length - text.trimStart().length).replaceAll("\t", "    ");
    notes.style.setProperty("--indent", String(indent.length));
    this.lines.set(`${number} ${path}`, { text, code, row, notes });
    return [row, notes];
  }

  /** @param {string} path @param {string} text @param {Place[]} places */
  wholeText(path, text, places) {
    const lines = text.split("\n");
    // An error may stand at the very end, after the last line break.
    if (lines.at(-1) === "" && !places.some((place) => place.line === lines.length)) lines.pop();
    return lines.map((line, at) => this.addLine(path, at + 1, line));
  }

  /** @param {string} path @param {Place[]} places */
  excerpts(path, places) {
    /** @type {Map<number, string>} */
    const known = new Map();
    for (const place of places) {
      if (!known.get(place.line)) known.set(place.line, excerptOf(place));
    }
    const lines = [...known].sort(([left], [right]) => left - right);
    return [
      div("absent", "The source was missing or had changed when this report was made."),
      lines.map(([number, text]) => this.addLine(path, number, text)),
    ];
  }

  /** @param {Note} note */
  annotate({ place, node, verdict }) {
    const line = this.lineAt(place);
    // A line may have several checks of one kind, so a short subject is named.
    const subject = line && verdict === "proved" ? split(line.text, place)[1] : "";
    if (subject && subject.length <= LONGEST_SUBJECT && !subject.startsWith(place.kind ?? "")) {
      node.querySelector(".kind")?.after(element("code", {}, subject));
    }
    (line?.notes ?? this.node).append(node);
    if (line && verdict) line.row.classList.add(verdict);
  }

  // Marks `place`, or nothing if it is nowhere.
  /** @param {Place} place */
  highlight(place) {
    this.current?.row.classList.remove("current");
    this.current?.code.replaceChildren(this.current.text);
    this.current = this.lineAt(place);
    if (!this.current) return;
    const [before, within, after] = split(this.current.text, place);
    this.current.code.replaceChildren(before, element("mark", {}, within), after);
    this.current.row.classList.add("current");
    reveal(this.current.row);
  }
}
