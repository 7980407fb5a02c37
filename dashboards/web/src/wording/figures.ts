// The duty report and the dashboard write their figures alike.
export * from "@raceway/report/figures";
