import { leavesOf } from "./json-path.ts";
import { isObject, type Shape } from "./message.ts";

/** TwinCAT IoT Communicator: `{"Timestamp":"2022-08-04T07:15:06.176","Values":{"stAxis":{"fPos":7.2}}}`. */
export const beckhoff: Shape = {
  fits: ({ Timestamp, Values }) => Timestamp !== undefined && isObject(Values),

  read({ Timestamp: time, Values, GroupName }) {
    if (!isObject(Values)) return undefined;
    const tags = { GroupName };
    const readings = leavesOf(Values).map(([name, value]) => ({ name, longName: `Values.${name}`, tags, value, time }));
    return { format: "beckhoff", readings, time };
  },
};
