import { CircleAlert, CircleCheck, Info, TriangleAlert, X } from "lucide-react";
import { type ReactElement, useEffect } from "react";
import { Button, IconButton } from "../controls/index.ts";
import { dismiss, type Notice, useNotices } from "../state/notices.ts";

const GOOD_NEWS_MILLISECONDS = 10_000;
const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleAlert };

function NoticeCard({ notice }: { notice: Notice }): ReactElement {
  const { topic, tone, message, hint, action } = notice;
  const Icon = ICONS[tone];
  useEffect(() => {
    if (notice.tone === "warning" || notice.tone === "error") return;
    const timer = setTimeout(() => dismiss(notice.topic), GOOD_NEWS_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <div className="floating notice" data-tone={tone} role={tone === "error" ? "alert" : "status"}>
      <Icon aria-hidden />
      <p>
        {message} {hint && <span className="notice-hint">{hint}</span>}
      </p>
      {action && <Button onClick={action.run}>{action.label}</Button>}
      <IconButton label="Dismiss" icon={X} onClick={() => dismiss(topic)} />
    </div>
  );
}

export function Notices(): ReactElement {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices">
      {notices.map((notice) => (
        <NoticeCard key={notice.topic} notice={notice} />
      ))}
    </div>
  );
}
