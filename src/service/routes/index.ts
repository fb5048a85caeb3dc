// Every route of the service. Both hosts serve this table.
import { ACTIVITY_ROUTES } from "./activity";
import { ANSWER_ROUTES } from "./answers";
import { COLUMN_ROUTES } from "./columns";
import { COMPANY_ROUTES } from "./companies";
import { COMPANY_EDIT_ROUTES } from "./company-edits";
import { DATA_ROUTES } from "./data";
import { DEMO_ROUTES } from "./demo";
import { FORMULA_ROUTES } from "./formulas";
import { METRIC_ROUTES } from "./metrics";
import { PROPOSAL_ROUTES } from "./proposals";
import type { RouteGroup } from "./route";
import { RULE_ROUTES } from "./rules";
import { HEALTH_ROUTES, SESSION_ROUTES } from "./session";
import { TABLE_ROUTES } from "./tables";
import { WORK_ROUTES } from "./work";

export const ROUTE_GROUPS: RouteGroup[] = [
  HEALTH_ROUTES,
  SESSION_ROUTES,
  METRIC_ROUTES,
  ANSWER_ROUTES,
  TABLE_ROUTES,
  COMPANY_ROUTES,
  COMPANY_EDIT_ROUTES,
  FORMULA_ROUTES,
  PROPOSAL_ROUTES,
  COLUMN_ROUTES,
  DATA_ROUTES,
  DEMO_ROUTES,
  RULE_ROUTES,
  ACTIVITY_ROUTES,
  WORK_ROUTES,
];
