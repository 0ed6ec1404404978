// The example's native half as an app of its own. The test is its WebView and its user, and the two
// exchange lines of JSON.
import 'dart:async';
import 'dart:convert';
import 'dart:io';
import 'dart:typed_data';

import '../../../examples/flutter/lib/atrium_shell.dart';

final answers = <int, Completer<Object?>>{};

void tell(Fields line) => stdout.writeln(jsonEncode(line));

Future<Object?> ask(String name, Object? given) {
  final id = answers.length;

  tell({'ask': name, 'id': id, 'given': given});

  return (answers[id] = Completer()).future;
}

Future<Object?> act(AtriumShell shell, String name, dynamic given) async {
  switch (name) {
    case 'back':
      return shell.back();
    case 'emit':
      return shell.emit(given['appid'], given['name'], {
        'value': Uint8List.fromList(List.from(given['bytes'])),
      });
    case 'openLink':
      await shell.openLink(Uri.parse(given));
    case 'clearData':
      await shell.clearData(given);
    case 'update':
      shell.update(given);
  }

  return null;
}

void main(List<String> arguments) {
  final settings = jsonDecode(arguments.single);

  final shell = AtriumShell(
    url: Uri.parse(settings['url']),
    superappId: settings['superappId'],
    keys: List.from(settings['keys']),
    getUserToken: (user) async => await ask('getUserToken', user) as String,
    pay: (sheet) async => await ask('pay', sheet) as bool,
    native: {
      'scanCode': (appid, _) async =>
          await ask('scanCode', appid) as Fields? ?? (throw AtriumError.cancel),
      'onBLECharacteristicValueChange': (_, _) => null,
    },
    customApis: {
      'reverseBytes': (_, options) => {
        'bytes': Uint8List.fromList((options['bytes'] as Uint8List).reversed.toList()),
      },
    },
    onProgramChanged: (appid) => tell({'program': appid}),
    onError: (error) => tell({'problem': '$error'}),
  )..attach((script) async => tell({'script': script}));

  stdin.transform(utf8.decoder).transform(const LineSplitter()).listen((line) {
    switch (jsonDecode(line)) {
      case {'channel': String text}:
        shell.receive(text);
      case {'pageFinished': true}:
        shell.pageFinished();
      case {'answer': int id, 'value': final value}:
        answers[id]!.complete(value);
      case {'act': String name, 'id': int id, 'given': final given}:
        act(
          shell,
          name,
          given,
        ).catchError((error) => '$error').then((value) => tell({'done': id, 'value': value}));
    }
  }, onDone: () => exit(0));
}
