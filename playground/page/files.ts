import { byId } from "./elements.js";

const FEEDBACK_MS = 1500;

/** Calls `open` with each file that is chosen or dropped. One that is dropped outside the schema's pane is the text. */
export function acceptFiles(open: (file: File, target: "source" | "schema") => void): void {
  for (const [target, button, chooser] of [
    ["source", "open", "file"],
    ["schema", "schema-open", "schema-file"],
  ] as const) {
    const input = byId<HTMLInputElement>(chooser);
    byId(button).onclick = () => input.click();
    input.onchange = () => {
      if (input.files?.[0]) open(input.files[0], target);
      input.value = "";
    };
  }
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    // The editor would insert the file at the drop point.
    event.stopPropagation();
    const target = byId("schema-panel").contains(event.target as Node) ? "schema" : "source";
    document.body.dataset.dropping = event.type === "dragover" ? target : "";
    if (event.type === "drop" && event.dataTransfer.files[0]) open(event.dataTransfer.files[0], target);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, { capture: true });
}

/** Wires the button `${id}-copy`. */
export function offerCopy(id: string, text: () => string): void {
  const button = byId(`${id}-copy`);
  const label = button.textContent;
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(text());
      button.textContent = "Copied";
    } catch {
      button.textContent = "Not allowed";
    }
    setTimeout(() => button.replaceChildren(label), FEEDBACK_MS);
  };
}

/** Wires the button `${id}-download`. */
export function offerDownload(id: string, text: () => string, name: () => string): void {
  byId(`${id}-download`).onclick = () => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text()], { type: "application/octet-stream" }));
    link.download = name();
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), FEEDBACK_MS);
  };
}
