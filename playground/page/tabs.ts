import { byId } from "./elements.js";

/** Wires the tabs, with the keys of the ARIA tabs pattern. `onChange` gets the id of the panel that comes into view. */
export function setUpTabs(onChange: (panel: string) => void): void {
  const tabs = [...byId("tabs").querySelectorAll("button")];
  const panelOf = (tab: HTMLElement): string => tab.getAttribute("aria-controls") as string;
  const choose = (chosen: HTMLElement): void => {
    for (const tab of tabs) {
      tab.setAttribute("aria-selected", String(tab === chosen));
      tab.tabIndex = tab === chosen ? 0 : -1;
      byId(panelOf(tab)).hidden = tab !== chosen;
    }
    chosen.focus();
    onChange(panelOf(chosen));
  };
  for (const [at, tab] of tabs.entries()) {
    const targets: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
    tab.onclick = () => choose(tab);
    tab.onkeydown = (event) => {
      if (!(event.key in targets)) return;
      event.preventDefault();
      choose(tabs.at(targets[event.key] % tabs.length) as HTMLElement);
    };
  }
}
