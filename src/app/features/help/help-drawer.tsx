import type { ReactNode } from "react";
import { Tab, TabList, TabPanel, Tabs } from "react-aria-components";
import { FunctionList } from "./function-list";
import { LanguageHelp } from "./language-help";
import { RecipeList } from "./recipe-list";
import "./help.css";

const PARTS = { Recipes: RecipeList, Functions: FunctionList, Language: LanguageHelp };

export function HelpDrawer({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <section className="help" aria-label="Help">
      <Tabs className="tabs">
        <div className="tab-bar">
          <TabList aria-label="Help topics">
            {Object.keys(PARTS).map((name) => (
              <Tab key={name} id={name}>
                {name}
              </Tab>
            ))}
          </TabList>
          <button type="button" className="quiet" aria-label="Close the drawer" onClick={onClose}>
            ×
          </button>
        </div>
        {Object.entries(PARTS).map(([name, Part]) => (
          <TabPanel key={name} id={name}>
            <div className="stack padded">
              <Part />
            </div>
          </TabPanel>
        ))}
      </Tabs>
    </section>
  );
}
