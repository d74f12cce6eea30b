import { byId, fill, h, isTyping } from "../core/dom";
import { watch } from "../core/signal";
import { count } from "../core/words";
import { button } from "../ui/buttons";
import { icon } from "../ui/icons";
import type { Playback } from "./playback";

const SPEEDS = [0.5, 1, 2, 4, 16];

/** The sentence of the present step, above the transport buttons. */
export function controls(playback: Playback): HTMLElement {
  const { subject, recording, position, playing, speed, excuse } = playback;
  const move = (by: number) => () => playback.goTo(position.value + by);
  const text = h("p", { class: "step-text", tabindex: 0 });
  const [counter, cap] = [h("span", { class: "caption step-count" }), h("p", { class: "muted step-cap" })];
  const line = h("p", { class: "step-line" });
  const play = button("Play", () => playback.toggle(), { icon: "play", kind: "icon" });
  const scrubber: HTMLInputElement = h("input", {
    type: "range",
    min: 0,
    "aria-label": "Step",
    oninput: () => playback.goTo(scrubber.valueAsNumber),
  });
  const pace: HTMLSelectElement = h(
    "select",
    { class: "field", "aria-label": "Speed", onchange: () => speed.set(Number(pace.value)) },
    ...SPEEDS.map((value) => h("option", { value, selected: value === speed.value }, `${value}×`)),
  );
  const element = h(
    "section",
    { id: "player", "aria-label": "Player", tabindex: -1 },
    text,
    line,
    cap,
    h(
      "div",
      { class: "transport" },
      button("Step back", move(-1), { icon: "back", kind: "icon", title: "Step back (←)" }),
      play,
      button("Step on", move(1), { icon: "forward", kind: "icon", title: "Step on (→)" }),
      scrubber,
      counter,
      pace,
      button("Close the player", () => subject.set(null), { icon: "close", kind: "icon" }),
    ),
  );

  watch([subject, recording, position, excuse], () => {
    if (subject.value === null && element.contains(document.activeElement))
      byId("editor").focus({ preventScroll: true });
    element.hidden = subject.value === null;
    text.textContent = playback.step?.text ?? excuse.value;
    const code = playback.step && recording.value?.pseudocode[playback.step.line];
    line.textContent = code ? `Line ${(playback.step?.line ?? 0) + 1}: ${code.trim()}` : "";
    counter.textContent = recording.value ? `${position.value + 1} / ${playback.last + 1}` : "";
    cap.hidden = !recording.value?.capped;
    cap.textContent = `This run is long, so only its first ${count(playback.last, "step")} and its end are shown.`;
    scrubber.max = String(playback.last);
    scrubber.value = String(position.value);
  });
  watch([playing], () => {
    const label = playing.value ? "Pause" : "Play";
    fill(play, icon(playing.value ? "pause" : "play"));
    play.setAttribute("aria-label", label);
    play.title = `${label} (Space)`;
    // A screen reader could not keep up with a run that plays.
    text.setAttribute("aria-live", playing.value ? "off" : "polite");
  });

  const keys = new Map([
    [" ", () => playback.toggle()],
    ["ArrowLeft", move(-1)],
    ["ArrowRight", move(1)],
  ]);
  document.addEventListener("keydown", (event) => {
    const act = keys.get(event.key);
    const taken = event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey;
    const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
    if (!act || subject.value === null || taken || pressesButton || (isTyping(event) && event.target !== scrubber))
      return;
    event.preventDefault();
    act();
  });
  return element;
}
