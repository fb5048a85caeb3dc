import type { ReactNode } from "react";
import { Tab, TabList, TabPanel, Tabs } from "react-aria-components";
import { useParameter } from "./use-parameter";

export interface TabEntry {
  id: string;
  label: string;
  /** A count or a mark beside the label. */
  badge?: ReactNode;
  content: ReactNode;
}

/** The open tab is kept in the address. The first is the usual one. */
export function TabSet({ label, tabs, beside }: { label: string; tabs: TabEntry[]; beside?: ReactNode }): ReactNode {
  const [chosen, choose] = useParameter("tab", tabs[0].id);
  return (
    <Tabs
      className="tabs"
      selectedKey={tabs.some(({ id }) => id === chosen) ? chosen : tabs[0].id}
      onSelectionChange={(key) => choose(String(key))}
    >
      <div className="tab-bar">
        <TabList aria-label={label}>
          {tabs.map((tab) => (
            <Tab key={tab.id} id={tab.id}>
              {tab.label}
              {tab.badge}
            </Tab>
          ))}
        </TabList>
        {beside}
      </div>
      {tabs.map(({ id, content }) => (
        <TabPanel key={id} id={id}>
          {content}
        </TabPanel>
      ))}
    </Tabs>
  );
}
