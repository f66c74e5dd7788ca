import { useState } from "react";

interface Props {
  label: string;
  placeholder: string;
  name: string | null;
  onChange: (name: string) => void;
}

/** Takes effect on Enter, or as the focus leaves it. */
export function NameField({ label, placeholder, name, onChange }: Props) {
  // What was typed stays until the result has the name.
  const [draft, setDraft] = useState<{
    over: string | null;
    text: string;
    isSent?: boolean;
  } | null>(null);
  if (draft && draft.over !== name) setDraft(null);

  function send() {
    if (!draft || draft.isSent) return;
    const isChanged = draft.text.trim() !== (name ?? "");
    setDraft(isChanged ? { ...draft, isSent: true } : null);
    if (isChanged) onChange(draft.text);
  }

  return (
    <input
      aria-label={label}
      placeholder={placeholder}
      data-live={draft && !draft.isSent ? undefined : ""}
      value={draft?.text ?? name ?? ""}
      onChange={({ target }) => setDraft({ over: name, text: target.value })}
      onBlur={send}
      onKeyDown={({ key }) => key === "Enter" && send()}
    />
  );
}
