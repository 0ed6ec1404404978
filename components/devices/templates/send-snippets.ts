import type { TemplateField } from '@/server/devices/messages/vocabulary';
import { exampleValue } from '@/server/devices/messages/vocabulary';

type Template = { id: string; fields: TemplateField[] };

/** Code that asks for a user's consent to one template, and code that sends it. */
export function sendSnippets(openServerUrl: string, { id, fields }: Template) {
  const address = `${openServerUrl}/cgi-bin/message/subscribe/send`;

  const dataLines = (indent: string) =>
    fields
      .map(
        (field) => `${indent}"${field.key}": { "value": ${JSON.stringify(exampleValue(field))} }`,
      )
      .join(',\n');

  // An admin wrote the options, so nothing in them may mean anything to the shell.
  const quotedData = dataLines('      ').replaceAll("'", '\\u0027');

  const curl = `curl "${address}?access_token=$ACCESS_TOKEN" \\
  -H "Content-Type: application/json" \\
  -d '{
    "touser": "'"$OPENID"'",
    "template_id": "${id}",
    "data": {
${quotedData}
    }
  }'`;

  const node = `const response = await fetch(\`${address}?access_token=\${accessToken}\`, {
  method: 'POST',
  body: JSON.stringify({
    touser: openid,
    template_id: '${id}',
    data: {
${dataLines('      ')}
    },
  }),
});
const { errcode, errmsg, msgid } = await response.json();`;

  const program = `wx.requestSubscribeMessage({
  tmplIds: ['${id}'],
  success(answers) {
    console.log(answers['${id}'] === 'accept');
  },
});`;

  return { curl, node, program };
}
