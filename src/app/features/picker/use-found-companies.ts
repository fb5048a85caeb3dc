import { keepPreviousData, type UseQueryResult } from "@tanstack/react-query";
import type { CompanyList } from "../../../api/companies";
import { useGet } from "../../state/queries";
import { searchText } from "../../ui/use-parameter";

export function useFoundCompanies(search: string, limit: number): UseQueryResult<CompanyList> {
  return useGet<CompanyList>(`/api/company-search${searchText({ q: search, limit })}`, {
    placeholderData: keepPreviousData,
    enabled: search !== "",
  });
}
