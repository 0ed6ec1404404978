import 'dart:async';
import 'dart:convert';
import 'dart:math';
import 'dart:typed_data';

typedef Fields = Map<String, Object?>;

/// Thrown by a hook, its [message] and [details] reach the program's `fail`.
/// Thrown by the shell, it has a [code].
class AtriumError implements Exception {
  const AtriumError(this.message, {this.code, this.details});

  /// For a user who gave up.
  static const cancel = AtriumError('cancel');

  final String message;
  final String? code;
  final Fields? details;

  @override
  String toString() => code == null ? message : '$code: $message';
}

/// Messages to and from the shell page, and to and from nothing else.
class AtriumLink {
  AtriumLink({
    required this.url,
    required this.answer,
    required this.onLoad,
    required this.onError,
  });

  static const version = 1;

  final Uri url;

  /// Answers one of the shell's calls. Its `id` is null if it wants no reply.
  final FutureOr<Object?> Function(String method, Fields params, int? id) answer;

  /// A new load of the page has taken its secret.
  final void Function() onLoad;
  final void Function(Object error) onError;

  /// Runs a script in the WebView's top frame.
  Future<void> Function(String script)? runJavaScript;

  String? _secret;
  String? _offered;
  var _lastId = 0;
  final _waiting = <int, Completer<Fields>>{};
  var _started = Completer<void>();

  bool get isStarted => _secret != null;

  /// Offers a new secret. A page that has one ignores it, so this may be repeated.
  void start(Fields params) {
    final random = Random.secure();

    _offered ??= base64Url.encode(List.generate(32, (_) => random.nextInt(256)));
    _send(_offered, {'id': 0, 'method': 'start', 'params': params});
  }

  /// Waits for the start, so that the link that opened the app is not lost.
  Future<Fields> call(String method, [Fields params = const {}]) async {
    await _started.future;

    final id = ++_lastId;

    _send(_secret, {'id': id, 'method': method, 'params': params});

    return (_waiting[id] = Completer()).future;
  }

  void notify(String method, Fields params) => _send(_secret, {'method': method, 'params': params});

  /// Takes whatever arrives on the channel, to which every frame can write.
  void receive(String text) {
    final Object? message;

    try {
      message = jsonDecode(text);
    } on FormatException {
      return;
    }

    if (message is! Fields) return;

    final isNewLoad = _isSame(message['secret'], _offered);

    if (!isNewLoad && !_isSame(message['secret'], _secret)) return;
    if (message case {'id': 0, 'error': Fields error}) return onError(_errorOf(error));
    if (message['atrium'] != version) {
      return onError(AtriumError('The shell speaks version ${message['atrium']}, not $version.'));
    }

    if (isNewLoad) _adoptOffer();

    switch (message) {
      case {'method': 'error', 'params': Fields error}:
        onError(_errorOf(error));
      case {'method': String method, 'params': Fields params}:
        _answer(method, params, message['id'] as int?);
      case {'id': int id, 'error': Fields error}:
        _waiting.remove(id)?.completeError(_errorOf(error));
      case {'id': int id, 'result': Fields result}:
        _waiting.remove(id)?.complete(result);
      default:
        onError(const AtriumError('The shell sent a malformed message.'));
    }
  }

  /// The page is gone, and its secret no longer counts.
  void close() {
    _secret = _offered = null;

    if (_started.isCompleted) _started = Completer();

    for (final waiter in _waiting.values) {
      waiter.completeError(const AtriumError('The page was closed.', code: 'closed'));
    }

    _waiting.clear();
  }

  void _adoptOffer() {
    final offered = _offered;

    close();
    _secret = offered;
    onLoad();
    _started.complete();
  }

  Future<void> _answer(String method, Fields params, int? id) async {
    // A later load counts its calls from one again, and must not get this reply.
    final secret = _secret;

    try {
      final result = await answer(method, _withBytes(params) as Fields, id);

      if (id != null) _send(secret, {'id': id, 'result': result});
    } catch (error) {
      // What else the app throws may tell more than a program should know.
      final told = error is AtriumError ? error : const AtriumError('the app failed');

      if (error is! AtriumError || id == null) onError(error);
      if (id == null) return;

      _send(secret, {
        'id': id,
        'error': {'message': told.message, 'details': told.details},
      });
    }
  }

  void _send(String? secret, Fields message) {
    if (secret == null) return;

    final text = jsonEncode(_withBase64({'atrium': version, 'secret': secret, ...message}));
    final page = jsonEncode(url.origin + url.path);

    // The WebView may show another page by now, and no page can fake its `location`.
    runJavaScript
        ?.call(
          'if (location.origin + location.pathname === $page && window.atriumShell) '
          'atriumShell.receive(${jsonEncode(text)});',
        )
        .catchError(onError);
  }
}

AtriumError _errorOf(Fields error) =>
    AtriumError('${error['message']}', code: error['code'] as String?);

/// Takes as long for a near miss as for a far one.
bool _isSame(Object? given, String? secret) {
  if (secret == null || given is! String || given.length != secret.length) return false;

  var difference = 0;

  for (var i = 0; i < secret.length; i++) {
    difference |= given.codeUnitAt(i) ^ secret.codeUnitAt(i);
  }

  return difference == 0;
}

Object? _withBase64(Object? value) => switch (value) {
  Uint8List() => {r'$bytes': base64Encode(value)},
  List() => [for (final item in value) _withBase64(item)],
  Map() => {for (final entry in value.entries) entry.key: _withBase64(entry.value)},
  _ => value,
};

Object? _withBytes(Object? value) => switch (value) {
  {r'$bytes': String text} => base64Decode(text),
  List() => [for (final item in value) _withBytes(item)],
  Fields() => {for (final entry in value.entries) entry.key: _withBytes(entry.value)},
  _ => value,
};
