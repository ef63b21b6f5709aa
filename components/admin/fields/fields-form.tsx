import { zodResolver } from "@hookform/resolvers/zod";
import { useEffect, useMemo, type ReactNode } from "react";
import { Tab, TabList, TabPanel, Tabs } from "react-aria-components";
import { type Resolver, useForm } from "react-hook-form";
import { z } from "zod";
import { classes } from "#components/ui/classes";
import { useStepToFocus, type FormProps } from "#components/ui/field-context";
import { FieldGroup, FieldStack } from "#components/ui/field-frame";
import tabStyles from "../../ui/tabs.module.css";
import type { Field, Values } from "#lib/fields/contract";
import { isShown, mapFields, publishingSchema } from "#lib/fields/values";
import { FieldInput } from "./field-input";
import { useEditors } from "./registry";
import { tabOf, tabsOf } from "./tabs";

/** The editors for some fields, in their tabs and groups. The values live outside. */
export function FieldsForm(props: FormProps): ReactNode {
  const { fields, path } = props;
  const tabs = tabsOf(fields);
  const [tab, setTab] = useStepToFocus(path, tabs[0], (name) => tabOf(fields, name));
  if (tabs.length < 2) return <TabOfFields {...props} tab={tabs[0]} />;
  return (
    <Tabs selectedKey={tab} onSelectionChange={(key) => setTab(String(key))}>
      <TabList aria-label="Parts of the form" className={classes(tabStyles.tabs, tabStyles.inner)}>
        {tabs.map((name) => (
          <Tab key={name} id={name}>
            {name}
          </Tab>
        ))}
      </TabList>
      <TabPanel id={tab}>
        <TabOfFields {...props} tab={tab} />
      </TabPanel>
    </Tabs>
  );
}

/** An empty field is no mistake until the author tries to publish. */
function schemaWhileDrafting(field: Field): z.ZodType {
  return publishingSchema({ ...field, options: { ...field.options, required: false } });
}

/** The fields of one tab. The form checks each once it has been left. */
export function TabOfFields({ tab, ...props }: FormProps & { tab: string | undefined }): ReactNode {
  const { fields, values } = props;
  const editors = useEditors(fields);
  const own = useMemo(() => mapFields(fields, (_field, name) => values[name]), [fields, values]);
  // The values go in as the context. As the form's own, they would be copied and drawn again for each key.
  const resolver = useMemo((): Resolver<Values, Values> => {
    const check = zodResolver(z.object(mapFields(fields, schemaWhileDrafting)));
    return (_held, newest = {}, options) => check(newest, undefined, options);
  }, [fields]);
  const { control, trigger, getFieldState } = useForm({ context: own, resolver, mode: "onBlur" });

  useEffect(() => {
    const invalid = Object.keys(own).filter((name) => getFieldState(name).invalid);
    if (invalid.length > 0) void trigger(invalid);
  }, [own, trigger, getFieldState]);

  const inputFor = ([name, field]: [string, Field]): ReactNode =>
    isShown(fields, name, values) && (
      <FieldInput
        key={name}
        form={props}
        Editor={editors.get(field.type.name)}
        Form={FieldsForm}
        {...{ control, name, field }}
      />
    );
  const inTab = Object.entries(fields).filter(([name]) => tabOf(fields, name) === tab);
  return (
    <FieldStack>
      {inTab.map((entry) => {
        const { group } = entry[1].options;
        if (group === undefined) return inputFor(entry);
        const members = inTab.filter(([, { options }]) => options.group === group);
        const inputs = members[0] === entry ? members.map(inputFor) : [];
        return (
          inputs.some(Boolean) && (
            <FieldGroup key={entry[0]} label={group}>
              {inputs}
            </FieldGroup>
          )
        );
      })}
    </FieldStack>
  );
}
