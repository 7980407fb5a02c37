import { type Field, field } from "../fields.ts";

/** The `type` key of one kind of source. The reader has chosen the kind by it, so there is nothing left to refuse. */
export function sourceType<const Type extends string>(type: Type): Field<Type> {
  return field<Type>({ description: "The protocol", const: type }, () => ({ value: type }));
}
