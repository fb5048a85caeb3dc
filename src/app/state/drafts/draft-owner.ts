import { useSession } from "../queries";

export function useDraftOwner(): string {
  const { account, hasAccounts } = useSession();
  return hasAccounts ? account.name : "";
}
