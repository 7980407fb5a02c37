import { skipOpcuaKeyTrial } from "../../packages/telemetry/src/opcua/key-trial.ts";

// Tests import node-opcua themselves, for their PLCs and clients.
skipOpcuaKeyTrial();
