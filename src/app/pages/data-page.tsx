import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { ActivityLog } from "../features/activity/activity-log";
import { Groups } from "../features/data/groups";
import { Import } from "../features/data/import";
import { Rules } from "../features/data/rules";
import { ValidationLog } from "../features/data/validation-log";
import { Years } from "../features/data/years";
import { PropertiesForm } from "../features/metrics/properties-form";
import { DownloadLink } from "../state/download-link";
import { metricPath, useTitle } from "../state/paths";
import { useSession } from "../state/queries";
import { SheetButton } from "../ui/dialog";
import { TabSet } from "../ui/tabs";
import "../features/data/data.css";

export default function DataPage(): ReactNode {
  useTitle("Data");
  const { may } = useSession();
  const [, navigate] = useLocation();
  const tabs = [
    {
      id: "import",
      label: "Import",
      content: may("reviewer") ? (
        <Import />
      ) : (
        <p className="empty">Importing changes published answers, so it needs a reviewer or an admin.</p>
      ),
    },
    { id: "groups", label: "Groups", content: <Groups /> },
    { id: "years", label: "Years", content: <Years /> },
    { id: "rules", label: "Rules", content: <Rules /> },
    { id: "validations", label: "Validation log", content: <ValidationLog /> },
    { id: "activity", label: "Activity", content: <ActivityLog /> },
  ];
  return (
    <div className="page">
      <div className="heading">
        <h1>Data</h1>
        <span className="grow" />
        {may("reviewer") && (
          <SheetButton label="New researched metric">
            {() => <PropertiesForm onDone={(name) => navigate(metricPath(name))} />}
          </SheetButton>
        )}
        <DownloadLink path="/api/export" className="button">
          Export everything
        </DownloadLink>
      </div>
      <div className="card flush">
        <TabSet label="Views of the data" tabs={tabs} />
      </div>
    </div>
  );
}
