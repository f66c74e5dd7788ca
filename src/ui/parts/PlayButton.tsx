interface Props {
  /** What is played, such as "the run". */
  subject: string;
  playing: boolean;
  onClick: () => void;
}

export function PlayButton({ subject, playing, onClick }: Props) {
  const label = `${playing ? "Pause" : "Play"} ${subject}`;
  return (
    <button type="button" className="icon solid" aria-label={label} title={label} onClick={onClick}>
      <svg viewBox="0 0 16 16" aria-hidden>
        <path d={playing ? "M4.5 3.5h2v9h-2zM9.5 3.5h2v9h-2z" : "M5 3.5l7 4.5-7 4.5z"} />
      </svg>
    </button>
  );
}
