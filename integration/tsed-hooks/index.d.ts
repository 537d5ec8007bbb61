export * from "hookfold/tsed";
